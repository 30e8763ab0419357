import { INSPECTOR_REQUESTS } from '../inspector';
import { BREAKPOINT_REQUESTS } from './breakpoints';
import { EVALUATION_REQUESTS } from './evaluation';
import { EXECUTION_REQUESTS } from './execution';
import { LIFECYCLE_REQUESTS } from './lifecycle';
import { MEMORY_REQUESTS } from './memory';
import type { Requests } from './request';
import { STACK_REQUESTS } from './stack';
import { VARIABLE_REQUESTS } from './variables';

export const REQUESTS: Requests = {
  ...LIFECYCLE_REQUESTS,
  ...BREAKPOINT_REQUESTS,
  ...EXECUTION_REQUESTS,
  ...STACK_REQUESTS,
  ...VARIABLE_REQUESTS,
  ...EVALUATION_REQUESTS,
  ...MEMORY_REQUESTS,
  ...INSPECTOR_REQUESTS,
};
