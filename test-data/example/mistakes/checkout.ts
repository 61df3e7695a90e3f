import { format, totl } from "@shop";
import type { Cart } from "@shop";

const cart = new Cart();
const price = format(totl(cart.items));
console.log(prize);
