-- models/tml.tm for Rumur; the benchmark puts the constants N, SIZE and V in front.
--
-- Each firing is one shared access with the local work, invocation and response around it. A spin
-- loop is a guard, and a variable is undefined as it dies. Rumur copies the state for every
-- instance of a rule, enabled or not, so steps with the same parameters share a rule.

type
  Txn: scalarset(N);
  Addr: scalarset(SIZE);
  NonZero: scalarset(V - 1); -- the value 0 is "undefined", which no permutation moves
  Time: 0 .. 2 * N;
  Local: record
    pc: enum { Idle, Ready, Check, Store, Done };
    loc: Time;
    a: Addr;
    v: NonZero;
  end;

var
  glb: Time;
  mem: array [Addr] of NonZero;
  txn: array [Txn] of Local;

procedure copy(var target: NonZero; var source: NonZero);
begin
  if isundefined(source) then undefine target; else target := source; end;
end;

procedure finish(var me: Local);
begin
  undefine me;
  me.pc := Done;
end;

procedure acquire(var me: Local; a: Addr);
begin
  glb := glb + 1;
  me.loc := glb;
  me.a := a;
  me.pc := Store;
end;

startstate
begin
  glb := 0;
  for t: Txn do txn[t].pc := Idle; end;
end;

ruleset t: Txn do
  rule "step without arguments" txn[t].pc != Done & (txn[t].pc != Idle | glb % 2 = 0) ==>
  begin
    alias me: txn[t] do
      switch me.pc
      case Idle:
        me.loc := glb;
        me.pc := Ready;
      case Ready: -- commit, or a write whose cas fails
        if me.loc % 2 = 1 then glb := me.loc + 1; end;
        finish(me);
      case Check:
        if glb = me.loc then undefine me.v; me.pc := Ready; else finish(me); end;
      case Store:
        copy(mem[me.a], me.v);
        undefine me.a;
        undefine me.v;
        me.pc := Ready;
      end;
    end;
  end;

  ruleset a: Addr do
    rule "read" txn[t].pc = Ready ==>
    begin
      copy(txn[t].v, mem[a]);
      txn[t].pc := Check;
    end;

    rule "write 0" txn[t].pc = Ready & (txn[t].loc = glb | txn[t].loc % 2 = 1) ==>
    begin
      if txn[t].loc % 2 = 1 then undefine mem[a]; else acquire(txn[t], a); end;
    end;

    ruleset v: NonZero do
      rule "write" txn[t].pc = Ready & (txn[t].loc = glb | txn[t].loc % 2 = 1) ==>
      begin
        if txn[t].loc % 2 = 1 then mem[a] := v; else acquire(txn[t], a); txn[t].v := v; end;
      end;
    end;
  end;
end;
