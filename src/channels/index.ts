export { routeAllNets, type Congestion } from './congestion.ts';
export { decompose, type Method, type Options } from './decompose.ts';
export { measure, type Figures } from './figures.ts';
export type { ChannelGraph } from './graph.ts';
export type { Layout, Module, Net, Pin } from './layout.ts';
export { readLayout } from './read.ts';
export { Router, type Route } from './router.ts';
export { shrinkModules } from './spacing.ts';
export { writeGraphDot, writeGraphJson } from './write.ts';
