import type { Category } from './category.ts';
import type { Day } from './values.ts';

export type OrderStatus = 'paid' | 'refunded';

/** One purchase by one customer, without its lines. */
export interface OrderSummary {
  /** The order's number. The first order is 1. */
  id: number;
  /** The day of the purchase, such as `'2025-12-31'`. */
  date: string;
  store: string;
  customer: string;
  status: OrderStatus;
  /** What the customer paid, in pounds. */
  total: number;
}

/** One purchase, with everything that was in the basket. */
export interface Order extends OrderSummary {
  lines: OrderLine[];
  /** Why the order was refunded; `null` when it was not. */
  refundReason: string | null;
}

/** One product in an order. */
export interface OrderLine {
  sku: string;
  /** The product's name. */
  product: string;
  quantity: number;
  /** What the customer paid for one, in pounds. */
  price: number;
  /** The quantity times the price. */
  total: number;
}

/** One product in a paid order, with where and when it was sold. */
export interface SoldLine extends OrderLine {
  /** The order's number. */
  order: number;
  /** The day of the purchase, such as `'2025-12-31'`. */
  date: string;
  store: string;
}

/** Where and when. Leave a field out to include everything. */
export interface StoreAndDays {
  /** A store's name, such as `'Leeds'`. */
  store?: string;
  /** The first day to include, such as `'2025-12-01'`. */
  from?: Day;
  /** The last day to include, such as `'2025-12-31'`. */
  to?: Day;
}

/** Which orders to list. An order must match every field that you give. */
export interface OrderFilter extends StoreAndDays {
  status?: OrderStatus;
  /** Any part of the customer's name. Capitals do not matter. */
  customer?: string;
  /** The most orders to give. Without it you get them all. */
  limit?: number;
}

/** Which sales to count. A sale must match every field that you give. */
export interface SalesFilter extends StoreAndDays {
  category?: Category;
  /** One product's code, such as `'00123'`. */
  sku?: string;
}

/** What each row of a sales report stands for. */
export type SalesGroup = 'day' | 'month' | 'store' | 'region' | 'category' | 'product';

/** The numbers in one row of a sales report. */
export interface SalesTotals {
  /** What customers paid, in pounds. */
  revenue: number;
  /** How many items they bought. */
  units: number;
  /** How many orders those items were in. */
  orders: number;
}

/** One row of a sales report. Its first column is named after the grouping, such as `month`. */
export type SalesRow<Group extends SalesGroup> = Record<Group, string> & SalesTotals;
