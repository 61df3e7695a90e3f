class C<T> extends make<T>() { static s: T; [key<T>()]: T; static own<T>(t: T) {} }
