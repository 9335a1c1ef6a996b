/** Any other panel has a page of its own name. */
const PANEL_TOPICS: Partial<Record<string, string>> = {
  properties: 'drawing',
  inspect: 'viewer#the-inspect-panel',
  compare: 'viewer#two-calls-side-by-side',
  simulate: 'values',
  verilog: 'export#verilog',
  steps: 'teaching#the-unwinding-step-by-step',
  exercise: 'exercises',
};

export function topicOfPanel(id: string): string {
  return PANEL_TOPICS[id] ?? id;
}
