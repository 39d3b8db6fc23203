export { loadSolver } from "./solve.ts";
