import type { Cents } from "./money";

export interface Item {
  name: string;
  price?: Cents;
}

export class Cart {
  readonly items: Item[] = [];

  add(item: Item): void {
    this.items.push(item);
  }
}

export function total(items: Item[], limit?: Cents): Cents {
  let sum = 0;
  for (const item of items) {
    if (item.price === undefined) continue;
    sum += item.price;
  }
  return limit && sum > limit ? limit : sum;
}
