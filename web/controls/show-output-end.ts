/** Scrolls Output to its end, where it then stays as more comes. */
export function showOutputEnd(): void {
  const list = document.querySelector('.output-list');
  list?.scrollTo({ top: list.scrollHeight });
}
