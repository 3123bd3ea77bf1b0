import { type Expression, expressionConstant, expressionOperation } from "@spoor/core";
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
  const registers: Float64Array[] = variables.map(() => new Float64Array(0));
  const steps: Step[] = [];
  const temporary = new Set<number>();
  const constant = (value: number): number => registers.push(new Float64Array(CHUNK).fill(value)) - 1;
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
    const target = args.find((arg) => temporary.has(arg)) ?? constant(0);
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
  return (inputs, out) => {
    for (let start = 0; start < out.length; start += CHUNK) {
      const length = Math.min(CHUNK, out.length - start);
      for (let k = 0; k < inputs.length; k++) registers[k] = inputs[k].subarray(start, start + length);
      for (const { operation, target, args } of steps) {
        operation(registers[target], registers[args[0]], registers[args[1]], registers[args[2]], length);
      }
      out.set(length === registers[result].length ? registers[result] : registers[result].subarray(0, length), start);
    }
  };
}
