import './inspect.css';
import { ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { useUnwound } from '../store/unwound.ts';
import { Empty, Tabs } from '../ui/index.ts';
import { FiguresTab } from './FiguresTab.tsx';
import { GraphTab } from './GraphTab.tsx';
import { GrowthTab } from './GrowthTab.tsx';
import { HierarchyTab } from './HierarchyTab.tsx';

const TABS = { Figures: FiguresTab, Hierarchy: HierarchyTab, Graph: GraphTab, Growth: GrowthTab };
type TabName = keyof typeof TABS;
const OPTIONS = (Object.keys(TABS) as TabName[]).map((name) => ({ value: name, label: name }));

const useTab = create<{ tab: TabName }>(() => ({ tab: 'Figures' }));

export function Side(): ReactNode {
  const shown = useUnwound((state) => state.shown);
  const { tab } = useTab();
  if (!shown) return <Empty icon={ScanSearch} title="No layout to inspect" />;
  const Tab = TABS[tab];
  return (
    <div className="inspect">
      <Tabs label="Inspect" value={tab} options={OPTIONS} onChange={(next) => useTab.setState({ tab: next })}>
        <Tab shown={shown} />
      </Tabs>
    </div>
  );
}
