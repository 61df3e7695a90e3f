import { cents } from "./index.js";

const SHIPPING = cents(4.9);

export class Cart {
  total = SHIPPING;
}
