export const TICK = 'M3 8.5l3.2 3L13 4.5';
export const WARNING = 'M8 2.5l6 11H2zM8 7v2.5M8 11.5v.1';
