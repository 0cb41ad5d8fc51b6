"""The actions of a sharded build, up to its merge."""

load(":attributes.bzl", "FINGERPRINTS", "SEARCH")
load(":flags.bzl", "flags", "reading_args")

def _are_key_lists(ctx):
    """Only those can be read apart: a table's key depends on all of its sources."""
    return (
        ctx.attr.kind == "index" and
        not (ctx.attr.key or ctx.attr.separator or ctx.attr.overlays) and
        all([source.extension in ["txt", "keys", ""] for source in ctx.files.srcs])
    )

def _partition(ctx, compiler, number, sources, max_memory):
    """Returns a part for each shard."""
    parts = [
        ctx.actions.declare_file("%s_shards/part%d.%d" % (ctx.attr.asset_name, number, shard))
        for shard in range(ctx.attr.shards)
    ]
    args = ctx.actions.args()
    args.add_all(["partition", "--shards", str(ctx.attr.shards), "-o", parts[0].path[:-len(".0")]])
    args.add_all(max_memory)
    args.add_all(sources)
    ctx.actions.run(
        executable = compiler,
        arguments = [args, reading_args(ctx, ctx.files.overlays)],
        inputs = sources + ctx.files.overlays + ctx.files.schema + ctx.files.schema_includes,
        outputs = parts,
        mnemonic = "BijouPartition",
        progress_message = "Partitioning %s" % sources[0].short_path,
    )
    return parts

def build_shards(ctx, compiler):
    """Returns the files for `bijou merge`."""
    if _are_key_lists(ctx):
        partitions = [
            _partition(ctx, compiler, number, [source], flags(ctx, ["max_memory"]))
            for number, source in enumerate(ctx.files.srcs)
        ]
    else:
        partitions = [_partition(ctx, compiler, 0, ctx.files.srcs, [])]

    shards = []
    for number in range(ctx.attr.shards):
        shard = ctx.actions.declare_file("%s_shards/shard.%d" % (ctx.attr.asset_name, number))
        parts = [partition[number] for partition in partitions]
        args = ctx.actions.args()
        args.add_all(["shard", "-o", shard])
        args.add_all(flags(ctx, SEARCH) + flags(ctx, ["duplicates"]))
        if ctx.attr.kind == "index":
            args.add_all(flags(ctx, FINGERPRINTS))
        args.add_all(parts)
        ctx.actions.run(
            executable = compiler,
            arguments = [args],
            inputs = parts,
            outputs = [shard],
            mnemonic = "BijouShard",
            progress_message = "Building shard %d of %s" % (number, ctx.outputs.asset.short_path),
        )
        shards.append(shard)
    return shards
