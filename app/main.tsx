import '../workers/no-eval';
import '@fontsource-variable/inter/wght.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { keepOffline } from './keep/offline';
import { startKeeping } from './keep/start';
import { App } from './shell/App';
import { startSession } from './state/session';
import './styles/theme.css';
import './styles/widgets.css';
import './styles/shell.css';
import './styles/metrics.css';
import './styles/messages.css';
import './styles/inspector.css';
import './styles/controls.css';
import './styles/views.css';
import './styles/schedule.css';
import './styles/panels.css';
import './styles/datapath.css';
import './styles/code.css';
import './styles/table.css';
import './styles/present.css';

await startKeeping();
keepOffline();
startSession();
createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
