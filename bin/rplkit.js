#!/usr/bin/env node
import { main } from '../build/app/cli/main.js';

await main(process.argv.slice(2));
