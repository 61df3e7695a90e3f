declare module "./relative" {}
declare module "two*stars*" {}
declare namespace N { module "nested" {} export declare module "exported" {} }
declare global {}
export as namespace Name;
