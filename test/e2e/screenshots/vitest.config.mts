import { defineConfig } from 'vitest/config';
import e2e from '../vitest.config.mjs';

export default defineConfig({ test: { ...e2e.test, include: ['test/e2e/screenshots/retake.ts'] } });
