import type { Locator, Page } from '@playwright/test';
import { TOGGLE_BLIF, TOGGLE_PLACE } from '../src/fpga/testing.ts';
import { enter, openApp, openPanel, setParameter, unwoundStatus } from './support/app.ts';
import { Editor } from './support/drawing.ts';
import { dropTexts } from './support/picture.ts';
import { drawParity } from './support/recursive-cells.ts';
import { expect, test } from './support/test.ts';

type Press = (target: Locator) => Promise<void>;

const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true });
const side = (page: Page, title: string): Locator => page.getByRole('tabpanel', { name: title });

/** Takes PARITY(16) from the editor through the tools, and ends in the presentation. */
async function visitTools(page: Page, press: Press): Promise<void> {
  const open = (name: string) => press(page.getByRole('tablist', { name: 'Panels' }).getByRole('tab', { name }));
  const useDesign = () => press(button(page, 'Use PARITY(16) from the editor'));
  const summary = page.getByTitle('Go to the figures');
  await expect(unwoundStatus(page)).toContainText('PARITY(16) 15 cells');

  await open('Verilog');
  await expect(side(page, 'Verilog')).toContainText('module PARITY');

  await open('Channels');
  await useDesign();
  await expect(side(page, 'Channels')).toContainText('15 modules');
  await press(button(page, 'Step through'));
  await press(button(page, 'Next step'));
  await expect(page.getByRole('group', { name: 'Steps' })).toContainText('2 of');

  await open('DCVS');
  await useDesign();
  // Parity takes two blocks a level, and one at the root.
  await expect(summary).toHaveText('62 nFETs');

  await open('FPGA');
  await useDesign();
  await expect(side(page, 'FPGA')).toContainText('17 pads');
  await press(summary);
  await expect(page.getByRole('row', { name: 'Channel width' })).toBeInViewport();

  await open('Thermal');
  await press(button(page, "Use the FPGA panel's result"));
  await expect(side(page, 'Thermal')).toContainText('PARITY(16)');
  await press(button(page, 'Run'));
  await press(summary);
  await expect(page.getByRole('row', { name: 'Peak' })).toBeInViewport();

  await open('Wafer');
  await expect(page.getByRole('group', { name: 'Score and kernel' })).toContainText('Legal');
  await summary.waitFor();

  await press(button(page, 'Present'));
  await press(page.getByRole('button', { name: 'Next slide' }));
  await expect(page.getByRole('dialog', { name: 'Presentation' })).toContainText('2 of');
}

test.describe('on a small laptop', () => {
  test.use({ viewport: { width: 1280, height: 720 } });

  test('a design goes from the drawing through every tool', async ({ page }) => {
    const editor = new Editor(page);
    await editor.startEmpty();
    await drawParity(editor);
    await setParameter(page, 'n', 16);
    await visitTools(page, (target) => target.click());
  });

  test('each kind of file finds its panel from another one, and names stay text', async ({ page }) => {
    const drops: [panel: string, shows: string, files: Record<string, string>][] = [
      ['DCVS', '2 inputs, 1 output', { '=1+1.PLA': '.i 2\n.o 1\n.ilb __proto__ <script>\n11 1\n.e\n' }],
      ['Channels', '2 modules', { '<script>.flp': '__proto__ 0.001 0.001 0 0\n<script> 0.001 0.001 0.002 0.002\n' }],
      ['FPGA', '3 pads', { '__proto__.blif': TOGGLE_BLIF, 'a.place': TOGGLE_PLACE, 'a.route': 'Routing:' }],
      ['Thermal', '3 x 3 grid', { 'heat.csv': '50,51,52\n51,58,53\n50,52,51\n' }],
      ['Wafer', '2 kernels', { 'net.csv': 'name,kind,H,C,K\n<script>,conv,8,16,16\n__proto__,conv,8,16,16\n' }],
      ['DCVS', 'two lines.csv', { 'two\nlines.csv': 'a,b,f\n0,0,0\n0,1,1\n1,0,1\n1,1,0\n' }],
      [
        'Wafer',
        '1 kernel,',
        {
          'one.kgraph':
            "(* test=one width=200 height=100 wdeltat=1 wlength=10 wadapter=100 memlimit=24576 *)\nconv[1] H=8 W=8 C=16 K=16 R=1 S=1 T=1 U=1 name='=1+1'\n",
        },
      ],
    ];
    await openApp(page);
    const scripts = await page.locator('script').count();
    for (const [panel, shows, files] of drops) {
      await dropTexts(page, files);
      await expect(side(page, panel)).toContainText(shows);
    }
    await expect(page.getByText(/a\.route.*neither a design nor/).first()).toBeVisible();
    await openPanel(page, 'Channels');
    await expect(page.getByText('<script>.flp')).toBeVisible();
    await enter(page.getByRole('textbox', { name: 'Design name' }), '</title><script>');
    await expect(page).toHaveTitle('</title><script> · Escher');
    await expect(page.locator('script')).toHaveCount(scripts);
  });
});

test.describe('on a tablet, in the dark theme', () => {
  test.use({ viewport: { width: 768, height: 1024 }, hasTouch: true, isMobile: true, colorScheme: 'dark' });

  test("the tutorial's design goes through every tool by touch", async ({ page }) => {
    await openApp(page);
    await expect(page.getByRole('banner').getByRole('button').last()).toBeInViewport({ ratio: 1 });
    await page.getByRole('banner').getByRole('button', { name: 'Tutorial' }).tap();
    await button(page, 'Start the tutorial').tap();
    for (let step = 1; step <= 8; step++) {
      await expect(side(page, 'Exercise')).toContainText(`Step ${step} of 8`);
      await button(page, 'Do it for me').tap();
    }
    await visitTools(page, (target) => target.tap());
  });
});
