export { markWidth } from '../interface/marks.ts';
