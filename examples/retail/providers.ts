import { CurrentRun, optional, scoped, singleton } from 'kernelpad';
import { Database } from './database/database.ts';
import { beginTransaction, Transaction } from './database/transaction.ts';
import { openDatabase } from './open-database.ts';
import { Mail } from './services/mail.ts';
import { Orders } from './services/orders.ts';
import { Products } from './services/products.ts';
import { Stock } from './services/stock.ts';

/** The back office's wiring, for any `Database`. It needs no script: any scope gets a transaction of its own. */
export const backOffice = [
  scoped(Transaction, [Database, optional(CurrentRun)], beginTransaction),
  scoped(Products, [Transaction]),
  scoped(Orders, [Transaction]),
  scoped(Stock, [Transaction]),
  singleton(Mail),
];

/** The back office, on a database in memory. */
export const providers = [singleton(Database, [], openDatabase), ...backOffice];

/** What scripts may call. */
export const services = { products: Products, orders: Orders, stock: Stock, mail: Mail };
