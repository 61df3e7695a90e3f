declare function library(): void;
declare namespace library { const version: string; }
export = library;
export as namespace Library;
