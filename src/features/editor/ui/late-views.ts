import { loadImagePicker } from '../../media/ui/index.ts';
import { onDemand } from './on-demand.tsx';

// What is not on the screen when an entry opens stays out of the first load.
export const AssistantSlot = onDemand(async () => (await import('./entry/AssistantSlot.tsx')).AssistantSlot);
export const CommentsPanel = onDemand(
  async () => (await import('./comments/CommentsPanel.tsx')).CommentsPanel,
);
export const ConflictDialog = onDemand(
  async () => (await import('./entry/ConflictDialog.tsx')).ConflictDialog,
);
export const DeletedDialog = onDemand(async () => (await import('./files/DeletedDialog.tsx')).DeletedDialog);
export const DetailsPanel = onDemand(async () => (await import('./form/DetailsPanel.tsx')).DetailsPanel);
export const DiffView = onDemand(async () => (await import('./text/DiffView.tsx')).DiffView);
export const HistoryPanel = onDemand(async () => (await import('./history/HistoryPanel.tsx')).HistoryPanel);
export const ImagePicker = onDemand(async () => (await loadImagePicker()).ImagePicker);
export const NewEntryDialog = onDemand(
  async () => (await import('./files/NewEntryDialog.tsx')).NewEntryDialog,
);
export const OutlinePanel = onDemand(async () => (await import('./entry/OutlinePanel.tsx')).OutlinePanel);
export const PlannedAddress = onDemand(
  async () => (await import('./entry/PlannedAddress.tsx')).PlannedAddress,
);
export const PluginPanels = onDemand(async () => (await import('./entry/PluginPanels.tsx')).PluginPanels);
export const PreviewLinksDialog = onDemand(
  async () => (await import('./entry/ShareDialog.tsx')).PreviewLinksDialog,
);
export const PreviewPane = onDemand(async () => (await import('./preview/PreviewPane.tsx')).PreviewPane);
export const PublishDialog = onDemand(async () => (await import('./entry/PublishDialog.tsx')).PublishDialog);
export const RenameDialog = onDemand(async () => (await import('./entry/RenameDialog.tsx')).RenameDialog);
export const ReviewPanel = onDemand(async () => (await import('./entry/ReviewPanel.tsx')).ReviewPanel);
export const ScheduleDialog = onDemand(
  async () => (await import('./entry/ScheduleDialog.tsx')).ScheduleDialog,
);
export const TranslateDialog = onDemand(
  async () => (await import('./entry/TranslateDialog.tsx')).TranslateDialog,
);
export const ShareDialog = onDemand(async () => (await import('./entry/ShareDialog.tsx')).ShareDialog);
