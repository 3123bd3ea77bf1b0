import { type Expression, expressionConstant, expressionOperation } from "@spoor/core";
import { createScratch } from "../blocks/scratch.js";
import { type ChunkOperation, chunkOperation } from "./chunk-operations.js";

/** Short enough that all the registers of an expression stay in the processor's nearest caches. */
const CHUNK = 1024;

interface Step {
  readonly operation: ChunkOperation;
  readonly target: number;
  readonly args: readonly number[];
}

/**
 * Turns an expression into steps over registers, of which the first are the `variables`. `resolveText` gives the number
 * for a quoted text, from the expression that it is compared with.
 */
export function compileExpression(
  expression: Expression,
  variables: readonly string[],
  resolveText: (text: string, beside: Expression | undefined) => number,
): (inputs: readonly Float64Array[], out: Float64Array) => void {
  // What each register starts with, if it is a constant.
  const constants: (number | null)[] = variables.map(() => null);
  const steps: Step[] = [];
  const temporary = new Set<number>();
  const constant = (value: number | null): number => constants.push(value) - 1;
  const compile = (node: Expression, beside?: Expression): number => {
    if (node.type === "number") return constant(node.value);
    if (node.type === "string") return constant(resolveText(node.value, beside));
    if (node.type === "name") {
      return variables.includes(node.name)
        ? variables.indexOf(node.name)
        : constant(expressionConstant(node.name) ?? Number.NaN);
    }
    const { apply, args: operands } = expressionOperation(node);
    const args = operands.map((operand, i) => compile(operand, node.type === "binary" ? operands[1 - i] : undefined));
    const target = args.find((arg) => temporary.has(arg)) ?? constant(null);
    temporary.add(target);
    const name = node.type === "call" ? node.name : node.operator;
    steps.push({
      operation: chunkOperation(`${name}/${args.length}`, apply),
      target,
      args: [...args, args[0], args[0]],
    });
    return target;
  };
  const result = compile(expression);
  const scratch = createScratch();
  return (inputs, out) => {
    const registers = constants.map((value, k) => (value === null ? scratch(k, CHUNK) : scratch(k, CHUNK).fill(value)));
    for (let start = 0; start < out.length; start += CHUNK) {
      const end = Math.min(start + CHUNK, out.length);
      for (let k = 0; k < inputs.length; k++) registers[k] = inputs[k].subarray(start, end);
      if (steps.length === 0) out.set(registers[result].subarray(0, end - start), start);
      else registers[result] = out.subarray(start, end);
      for (const { operation, target, args } of steps) {
        operation(registers[target], registers[args[0]], registers[args[1]], registers[args[2]], end - start);
      }
    }
  };
}
