import type { ReactNode } from 'react';
import { createSharedState } from './shared-state.ts';

interface Question<Id extends string = string> {
  title: string;
  message: ReactNode;
  size?: 'wide';
  cancelLabel?: string;
  /** The buttons after Cancel. Enter takes the one that is `preferred`, and otherwise cancels. */
  choices: { id: Id; label: string; preferred?: boolean; danger?: boolean }[];
}

let asked = 0;

export const openQuestion = createSharedState<
  (Question & { key: number; answer: (id?: string) => void }) | undefined
>(undefined);

/** Undefined if the user cancels. */
export function choose<Id extends string>(question: Question<Id>): Promise<Id | undefined> {
  openQuestion.get()?.answer();
  return new Promise((resolve) => {
    openQuestion.set({
      ...question,
      key: ++asked,
      answer(id) {
        openQuestion.set(undefined);
        resolve(id as Id | undefined);
      },
    });
  });
}

interface Confirmation extends Pick<Question, 'title' | 'message'> {
  /** The verb on the button, such as "Delete". */
  confirmLabel: string;
  danger?: boolean;
}

export async function confirm({ confirmLabel: label, danger, ...question }: Confirmation): Promise<boolean> {
  return (
    (await choose({ ...question, choices: [{ id: 'yes', label, danger, preferred: !danger }] })) === 'yes'
  );
}
