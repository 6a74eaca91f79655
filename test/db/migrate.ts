// Migrates the project that its argument names, as some later version might.
import { connect, migrate } from '#db/connection.ts';
import { migrations } from '#db/migrations.ts';

const db = connect(process.argv[2]);
migrate(db, [
  ...migrations,
  'CREATE TABLE later AS SELECT * FROM tiles',
  'UPDATE tiles SET numbers = zeroblob(length(numbers))',
  'UPDATE tiles SET numbers = (SELECT numbers FROM later WHERE later.rowid = tiles.rowid); DROP TABLE later',
]);
db.close();
