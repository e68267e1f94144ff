/** Whether `text` is now on the clipboard. Plain HTTP has none, and a frame may be refused it. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
