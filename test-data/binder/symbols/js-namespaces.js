var App = App || {};
App.ui = {};
App.ui.open = function () {};
App.ui.close = App.ui.close || function () {};
App["quoted"] = 1;

// Nothing declares `Vendor`, so it becomes a global namespace.
Vendor.tools.size = 1;

function inner(key) {
  const empty = {}, filled = { a: 1 };
  empty.added = 1;
  filled.ignored = 1;
  App.outOfSight = 1;
  empty[key] = 1;
}
