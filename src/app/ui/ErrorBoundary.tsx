import { TriangleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Button } from './buttons.tsx';
import { Empty } from './display.tsx';
import { messageOf } from './toast.ts';

interface Props {
  /** As it starts a sentence: "The drawing". */
  name: string;
  onRetry?(): void;
  children: ReactNode;
}

/** Keeps a crash inside one pane. */
export class ErrorBoundary extends Component<Props, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: messageOf(error) };
  }

  private readonly retry = (): void => {
    this.props.onRetry?.();
    this.setState({ message: undefined });
  };

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    return (
      <Empty icon={TriangleAlert} title={`${this.props.name} stopped working`}>
        <p role="alert">Your design is safe. The cause: {this.state.message}</p>
        <Button onClick={this.retry}>Try again</Button>
      </Empty>
    );
  }
}
