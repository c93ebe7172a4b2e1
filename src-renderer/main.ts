import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './shell/theme.css';
import './shell/controls.css';
import { createPinia } from 'pinia';
import { type Component, createApp } from 'vue';
import App from './App.vue';
import { request } from './host/bridge';
import { loadPreferences } from './shell/preferences';
import { showFailure } from './shell/questions';

const [startup] = await Promise.all([request('startup', {}), loadPreferences()]);
const app = createApp(App as Component, { startup }).use(createPinia());
app.config.errorHandler = showFailure;
app.mount('#app');
