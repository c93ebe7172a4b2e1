import { createProgram, execute } from '../solver/node/cli/program';
void execute(createProgram(), process.argv.slice(2)).then((status) => (process.exitCode = status));
