import './styles/base.css';
import { mount } from 'svelte';
import App from './app/App.svelte';
import { saveOnLeaving } from './app/saving.ts';
import { app } from './app/state.svelte.ts';

saveOnLeaving();
void app.follow();
mount(App, { target: document.body });
