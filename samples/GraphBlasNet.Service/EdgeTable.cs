using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace GraphBlasNet.Service;

/// <summary>The edges in a database, which this service alone writes to. The same SQL serves PostgreSQL and SQLite.</summary>
internal sealed class EdgeTable(DbDataSource database) : IAsyncDisposable
{
    private const string Schema = """
        create table if not exists edges (
            source text not null, target text not null, weight double precision not null, primary key (source, target));
        create table if not exists graph_version (version bigint not null);
        insert into graph_version select 0 where not exists (select 1 from graph_version);
        """;

    private const string Upsert = """
        insert into edges (source, target, weight) values (@source, @target, @weight)
        on conflict (source, target) do update set weight = excluded.weight
        """;

    private const string Delete = "delete from edges where source = @source and target = @target";

    /// <summary>Opens PostgreSQL, or with no connection string a SQLite file, and makes the tables if they are missing.</summary>
    public static async Task<EdgeTable> OpenAsync(string? postgres, string sqliteFile)
    {
        var database = string.IsNullOrEmpty(postgres)
            ? SqliteFactory.Instance.CreateDataSource(new SqliteConnectionStringBuilder { DataSource = sqliteFile }.ToString())
            : NpgsqlDataSource.Create(postgres);
        await using var create = database.CreateCommand(Schema);
        await create.ExecuteNonQueryAsync();
        return new(database);
    }

    public async Task<Snapshot> LoadAsync()
    {
        await using var connection = await database.OpenConnectionAsync();
        await using var command = connection.CreateCommand();
        command.CommandText = "select version from graph_version";
        var version = (long)(await command.ExecuteScalarAsync())!;
        command.CommandText = "select source, target, weight from edges";
        await using var rows = await command.ExecuteReaderAsync();

        // As in the table, an edge that is added again takes the new weight.
        return new(version, await Graph.FromReaderAsync<string>(rows, new() { Duplicates = DuplicateRule.Last }));
    }

    public async Task SaveAsync(EdgeChange[] batch, long version)
    {
        await using var connection = await database.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        foreach (var (from, to, weight, remove) in batch)
            await RunAsync(transaction, remove ? Delete : Upsert, ("source", from), ("target", to), ("weight", weight));
        await RunAsync(transaction, "update graph_version set version = @version", ("version", version));
        await transaction.CommitAsync();
    }

    public ValueTask DisposeAsync() => database.DisposeAsync();

    private static async Task RunAsync(DbTransaction transaction, string sql, params (string Name, object Value)[] values)
    {
        await using var command = transaction.Connection!.CreateCommand();
        command.Transaction = transaction;
        command.CommandText = sql;
        foreach (var (name, value) in values)
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = name;
            parameter.Value = value;
            command.Parameters.Add(parameter);
        }

        await command.ExecuteNonQueryAsync();
    }
}
