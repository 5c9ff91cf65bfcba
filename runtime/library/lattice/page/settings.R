# Colours, symbols and sizes, kept with each device.

#' The default settings. The colours are those of Okabe and Ito (2008).
standard.theme <- function(name = NULL, color = TRUE) {
  inks <- if (color) c("#0072B2", "#E69F00", "#009E73", "#D55E00", "#56B4E9", "#F0E442", "#CC79A7") else rep("black", 7L)
  fills <- if (color) c("#94C6FF", "#FFD6AD", "#76E3B8", "#FFBBA9", "#BCE1FF", "#FFF691", "#FFC1E1")
           else c("#999999", "#EBEBEB", "#B3B3B3", "#DFDFDF", "#7F7F7F", "#C8C8C8", "#606060")
  line <- function(col, lty = 1) list(col = col, lty = lty, lwd = 1)
  symbol <- function(col, pch, cex = 0.8) list(col = col, pch = pch, cex = cex, fill = "transparent")
  area <- function(col) list(col = col, border = "black", lty = 1, lwd = 1)
  text <- function(cex = 1, font = 1) list(col = "black", cex = cex, font = font)
  list(background = list(col = "transparent"), panel.background = list(col = "transparent"),
       add.line = line("black"), add.text = text(), reference.line = line("#E6E6E6"), axis.line = line("black"),
       axis.text = text(0.8), plot.line = line(inks[1L]), plot.symbol = symbol(inks[1L], 1), plot.polygon = area(fills[1L]),
       dot.line = line("#E6E6E6"), dot.symbol = symbol(inks[1L], 16), box.dot = symbol("black", 16, 1),
       box.rectangle = c(line(inks[1L]), fill = "transparent"), box.umbrella = line(inks[1L], 2),
       superpose.line = line(inks, if (color) rep(1, 7L) else c(1:6, 1)), superpose.polygon = area(fills),
       superpose.symbol = symbol(inks, if (color) rep(1, 7L) else c(1, 3, 6, 0, 5, 16, 17)),
       strip.background = list(col = c("#F2F2F2", "#E3E3E3", "#D4D4D4")), strip.border = line("black"),
       strip.shingle = list(col = c("#BFBFBF", "#B0B0B0", "#A1A1A1")), par.xlab.text = text(), par.ylab.text = text(),
       par.main.text = text(1.2, 2), par.sub.text = text(1, 2))
}

#' One of the current device's Trellis settings, or all of them.
trellis.par.get <- function(name = NULL) {
  if (is.null(.deviceValue("trellis"))) .deviceValue("trellis", standard.theme())
  if (is.null(name)) .deviceValue("trellis") else .deviceValue("trellis")[[name]]
}

#' Changes the current device's Trellis settings: one by `name`, several as arguments, or a list of them as `theme`.
trellis.par.set <- function(name, value, ..., theme = list()) {
  if (!missing(name) && !is.character(name)) theme <- name
  if (is.function(theme)) theme <- theme()
  changes <- c(theme, list(...), if (!missing(value)) structure(list(value), names = name))
  settings <- trellis.par.get()
  for (setting in names(changes)) {
    if (!setting %in% names(settings)) stop(gettextf("the Trellis setting '%s' is not supported", setting), call. = FALSE)
    unknown <- setdiff(names(changes[[setting]]), names(settings[[setting]]))
    if (length(unknown) > 0L) stop(gettextf("the Trellis setting '%s' has no '%s'", setting, unknown[1L]), call. = FALSE)
  }
  .deviceValue("trellis", modifyList(settings, changes))
  invisible(NULL)
}

#' Settings that change the symbols, lines and areas of data, with groups or without.
simpleTheme <- function(col = NULL, cex = NULL, pch = NULL, lty = NULL, lwd = NULL, fill = NULL, border = NULL,
                        col.points = col, col.line = col) {
  given <- function(...) Filter(Negate(is.null), list(...))
  grouped <- list(symbol = given(col = col.points, cex = cex, pch = pch, fill = fill),
                  line = given(col = col.line, lty = lty, lwd = lwd),
                  polygon = given(col = col, border = border, lty = lty, lwd = lwd))
  c(setNames(lapply(grouped, lapply, `[`, 1L), paste0("plot.", names(grouped))),
    setNames(grouped, paste0("superpose.", names(grouped))))
}

#' Opens a device with the default Trellis settings, in colour or not.
trellis.device <- function(device = NULL, color = TRUE, theme = list(), new = TRUE, ...) {
  if (new || dev.cur() == 1L) match.fun(device %||% dev.new)(...)
  .deviceValue("trellis", standard.theme(color = color))
  trellis.par.set(theme = theme)
}

#' The same elements of each component of a list, recycled as needed.
Rows <- function(x, which) lapply(x, function(component) rep_len(component, max(which))[which])

# A setting, with the components that a caller gave in place of its own.
.styleOf <- function(name, ...) {
  given <- list(...)
  given <- given[lengths(given) > 0L]
  replace(trellis.par.get(name), names(given), given)
}

.translucent <- function(col, alpha) if (is.null(alpha) || all(alpha == 1)) col else adjustcolor(col, alpha)
