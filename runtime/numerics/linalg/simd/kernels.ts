import { ModuleBuilder } from "./assembler.ts";
import { clearMemory } from "./instructions.ts";
import { defineProduct } from "./product-kernel.ts";
import { defineSubstitution } from "./substitution-kernel.ts";
import { defineTaskRunners } from "./task-kernel.ts";
import { defineVectorKernels, type VectorKernel } from "./vector-kernels.ts";

export interface Kernels {
  readonly addMatrixVector: VectorKernel;
  readonly addTransposedVector: VectorKernel;
  readonly addOuter: VectorKernel;
  readonly addSymmetricVector: VectorKernel;
  clear(address: number, bytes: number): void;
  runTask(scratch: number, task: number): void;
  runTasks(scratch: number): void;
}

let compiled: WebAssembly.Module | undefined;

export function kernelModule(): WebAssembly.Module {
  if (!compiled) {
    const module = new ModuleBuilder();
    module.define("clear", ["address", "bytes"], ({ address, bytes }) => clearMemory(address, bytes));
    defineVectorKernels(module);
    defineTaskRunners(module, defineProduct(module), defineSubstitution(module));
    compiled = new WebAssembly.Module(module.assemble());
  }
  return compiled;
}
