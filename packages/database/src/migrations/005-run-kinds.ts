export default `
-- The table holds runs of every kind, as every pull_id in the ledger names one.
alter table ferry_data.pulls add column kind text not null default 'pull';
`
