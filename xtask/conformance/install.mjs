// Lays out one entry of projects.json and prints its folder. The benchmarks get their inputs this way.
import { layOutProject, projectDir, projects } from "./projects.mjs";

const name = process.argv[2];
layOutProject(projects[name], projectDir(name));
console.log(projectDir(name));
