// Lets base graphics draw in a panel, as the panel functions of S-PLUS do.
import { arg, builtin } from "../../../eval/index.ts";
import { plotState } from "../../graphics/state/plot-state.ts";

export const definitions = [
  builtin(
    ".asPlotRegion",
    [arg.doubles("box"), arg.doubles("xlim"), arg.doubles("ylim"), arg.lazy("drawing")],
    {},
    (context, [left, bottom, right, top], xlim, ylim, drawing) => {
      const state = plotState(context);
      const { plot, figure, scales, clipping, hasPlot } = state;
      state.plot = state.figure = { left, bottom, right, top };
      state.scales = [xlim, ylim].map(([from, to]) => ({ from, to, isLog: false }));
      state.clipping = null;
      state.hasPlot = true;
      try {
        return drawing.force();
      } finally {
        Object.assign(state, { plot, figure, scales, clipping, hasPlot });
      }
    },
  ),
];
