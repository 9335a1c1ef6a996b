import { createLucideIcon } from 'lucide-react';

// The tools' icons show what they draw.

export const WireIcon = createLucideIcon('wire', [
  ['circle', { cx: '4', cy: '18', r: '2', key: 'from' }],
  ['path', { d: 'M6 18h6V6h6', key: 'wire' }],
  ['circle', { cx: '20', cy: '6', r: '2', key: 'to' }],
]);

export const BusIcon = createLucideIcon('bus', [
  ['path', { d: 'M2 12h20', strokeWidth: '3.5', key: 'bus' }],
  ['path', { d: 'M8 19 16 5', key: 'mark' }],
]);

export const GroupIcon = createLucideIcon('group', [
  ['rect', { x: '1', y: '7', width: '6', height: '10', rx: '1', key: 'first' }],
  ['path', { d: 'M12 9.5v5M10 10.7l4 2.6M14 10.7l-4 2.6', strokeWidth: '1.3', key: 'star' }],
  ['rect', { x: '17', y: '7', width: '6', height: '10', rx: '1', key: 'last' }],
]);

export const PinIcon = createLucideIcon('pin', [
  ['path', { d: 'M3 4h11v16H3', key: 'edge' }],
  ['circle', { cx: '14', cy: '12', r: '2.5', fill: 'currentColor', key: 'pin' }],
  ['path', { d: 'M14 12h8', key: 'wire' }],
]);

export const ConnectorIcon = createLucideIcon('connector', [
  ['path', { d: 'M2 9h20M12 9v12', key: 'wires' }],
  ['circle', { cx: '12', cy: '9', r: '2.5', fill: 'currentColor', key: 'joint' }],
]);
