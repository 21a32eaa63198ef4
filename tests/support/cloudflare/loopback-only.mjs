// Preloaded into every process of a command-line test, so that no default address can reach a real service.
import { appendFileSync } from 'node:fs';
import { Socket } from 'node:net';

const { connect } = Socket.prototype;

Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const host = (typeof first === 'object' ? first.host : typeof second === 'string' && second) || 'localhost';
  if (['localhost', '127.0.0.1', '::1'].includes(host)) return connect.apply(this, args);
  appendFileSync(process.env.OUTSIDE_LOG, `${host}\n`);
  throw new Error(`A test tried to reach ${host}.`);
};
