// Zod tries `new Function` as each schema is made, which a content security policy reports. Import this first.
import { config } from 'zod';

config({ jitless: true });
