// Lays out one entry of projects.json or applications.json and prints its folder. The benchmarks get their inputs this way.
import { layOutProject, projectDir, projects } from "./projects.mjs";
import { readData } from "./workspace.mjs";

const name = process.argv[2];
layOutProject(projects[name] ?? readData("applications.json")[name], projectDir(name));
console.log(projectDir(name));
