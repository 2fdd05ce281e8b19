import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { messenger, topicOf, useMessages, type Place } from './messages.ts';
import { Notice } from './notice.tsx';

/** The messages of one place. */
export function MessageList({ place }: { place: Place }): ReactNode {
  return useMessages((state) => state[place]).map((message) => {
    const dismiss = (): void => messenger(place).dismiss(topicOf(message));
    const buttons = message.actions?.map(({ label, apply, keepsMessage }) => (
      <Button
        key={label}
        onClick={() => {
          if (!keepsMessage) dismiss();
          apply();
        }}
      >
        {label}
      </Button>
    ));
    return (
      <Notice key={topicOf(message)} tone={message.tone} actions={buttons} onDismiss={dismiss}>
        {message.text}
      </Notice>
    );
  });
}
