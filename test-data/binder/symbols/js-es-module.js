import "./setup";

// In an ES module these export nothing, though `require` still imports.
const fs = require("fs");
module.exports = fs;
exports.a = 1;

/** @typedef {string} Id */
/** @typedef {number} Units.Metre */
