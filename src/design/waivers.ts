import { z } from 'zod';

export const waiversSchema = z.array(
  z.strictObject({
    rule: z.string().min(1).describe('The rule whose findings are accepted'),
    reason: z.string().min(1).max(2000).describe('Why; the report shows it'),
  }),
);
