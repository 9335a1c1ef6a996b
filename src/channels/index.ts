export { routeAllNets, type Congestion } from './route/congestion.ts';
export { decompose, type Method, type Options } from './decompose.ts';
export { measure, type Figures } from './graph/figures.ts';
export type { ChannelGraph } from './graph/graph.ts';
export type { Floorplan, Floorplan as Layout, Module, Net, Pin } from './floorplan.ts';
export { readFloorplan, readFloorplan as readLayout } from './formats/read.ts';
export { Router, type Route } from './route/router.ts';
export { shrinkModules } from './spacing.ts';
export { writeGraphDot, writeGraphJson } from './formats/write.ts';
