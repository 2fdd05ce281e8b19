import { Component, Suspense, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { Notice } from './notice.tsx';

/** Holds a part that loads when wanted, so that its failure never blanks the page. */
export class Boundary extends Component<{ children: ReactNode }, { failure: string | null }> {
  override state = { failure: null };

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: String(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === null) return <Suspense>{this.props.children}</Suspense>;
    return (
      <Notice tone="error" actions={<Button onClick={() => location.reload()}>Reload</Button>}>
        This part of the page could not be shown ({this.state.failure}).
      </Notice>
    );
  }
}
