import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { messenger, topicOf, useMessages, type Place } from './messages.ts';
import { Notice } from './notice.tsx';

/** The lasting messages of one place, or the passing ones. */
export function MessageList({ place, passing = false }: { place: Place; passing?: boolean }): ReactNode {
  const messages = useMessages((state) => state[place]).filter((message) => !!message.passing === passing);
  return messages.map((message) => {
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
