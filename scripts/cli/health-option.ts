import { InvalidArgumentError, Option } from 'commander';

export const healthOption = () =>
  new Option('--health-timeout <seconds>', 'how long to wait for the site to answer')
    .default(60)
    .argParser((text) => {
      if (/^\d+$/.test(text)) return Number(text);
      throw new InvalidArgumentError('It must be a whole number.');
    });
