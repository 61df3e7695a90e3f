function Point(x) {
  this.x = x;
  const self = this;
  self.y = 0;
  [1].forEach(() => { this.fromArrow = 1; });
}
Point.prototype.move = function () { this.moved = true; };
Object.defineProperty(Point.prototype, "length", { get() { return 0; } });

var Line = function () {};
Line.prototype = { draw() { this.drawn = true; } };

/** @constructor */
function Empty() {}

class Button {
  constructor() {
    this.click = this.click.bind(this);
    /** @type {string} */
    this.label;
    this[Symbol.iterator] = null;
  }
  click() { this.pressed = true; }
  static reset() { this.count = 0; }
}

// In an object literal, a prototype's method declares nothing on `this`.
function Timer() {}
Timer.prototype.start = function () {
  this.started = { at: (this.undeclared = 0) };
};
