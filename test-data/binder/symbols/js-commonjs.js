const fs = require("fs");
const { join, resolve: absolute, posix: { sep } } = require("path");
const parse = require("url").parse;
/** @type {object} */
const typed = require("./typed");

function helper() {
  const late = require("./late");
}

exports.ahead = exports.later = void 0;
exports.count = 0;
exports.helper = helper;
exports.group = {};
exports.group.member = 1;
module.exports.Shape = class {};
Object.defineProperty(exports, "defined", { value: 1 });

const api = module.exports;
api.throughAlias = 1;
this.throughThis = 1;
