import { readFloorplan } from './read.ts';
import { studyLayout } from './study.ts';

export const tasks = { read: readFloorplan, study: studyLayout };
