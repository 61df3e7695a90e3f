import { Cart } from "./shop/index.js";

console.log(new Cart().total);
