class C extends first, second {}
interface I extends call() {}
@stray function f() { yield operand; }
enum E { [computed] }
const slip = { shorthand = 1, #private: 2 };
return outside;
