import { expect, onTestFinished, test, vi } from 'vitest';
import { renderAttempts } from './failure.ts';

test('a page waits once for a plugin that hangs, and goes on with the others', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const failed = [];
  const attempt = renderAttempts((plugin, step) => failed.push(`${plugin} ${step}`));

  const first = attempt('slow', 'shortcode', () => new Promise(() => {})).catch((error) => error.message);
  await vi.advanceTimersByTimeAsync(5000);
  expect(await first).toBe('It did not answer within 5 seconds.');
  await expect(attempt('slow', 'processor', () => 'text')).rejects.toThrow('did not answer');
  expect(await attempt('quick', 'processor', () => 'text')).toBe('text');
  expect(failed).toEqual(['slow shortcode', 'slow processor']);
});
