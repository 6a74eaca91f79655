import { CustomChart } from 'echarts/charts';
import { GridSimpleComponent } from 'echarts/components';
import { use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';

// Only these parts of ECharts are bundled.
use([CustomChart, GridSimpleComponent, SVGRenderer]);

export { graphic, init, use } from 'echarts/core';
