import { Cart, format, total } from "@shop";

const cart = new Cart();
cart.add({ name: "tea", price: 450 });
console.log(format(total(cart.items)));
